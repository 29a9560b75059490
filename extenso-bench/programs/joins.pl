% Joins over made-up facts: direct flights between towns of like density, and round trips.

work([Alike, Trips]) :-
    findall(A - B, alike(A, B), Pairs), length(Pairs, Alike),
    findall(A, round_trip(A), Starts), length(Starts, Trips).

alike(A, B) :-
    density(A, DA), density(B, DB),
    DA > DB, 10 * DA < 11 * DB,
    flight(A, B).

density(Town, Density) :- people(Town, People), area(Town, Area), Density is People // Area.

round_trip(A) :-
    flight(A, B), flight(B, C), flight(C, A),
    region(A, R), region(B, R).

people(t0, 160891). people(t1, 616853). people(t2, 861235). people(t3, 820875).
people(t4, 86172). people(t5, 287459). people(t6, 143646). people(t7, 539501).
people(t8, 817926). people(t9, 491325). people(t10, 515185). people(t11, 703244).
people(t12, 418055). people(t13, 847036). people(t14, 240153). people(t15, 118418).
people(t16, 531554). people(t17, 49724). people(t18, 896363). people(t19, 428744).
people(t20, 473789). people(t21, 656944). people(t22, 819308). people(t23, 824423).
people(t24, 22208). people(t25, 749633). people(t26, 487022). people(t27, 299267).
people(t28, 776589). people(t29, 860775). people(t30, 259874). people(t31, 639869).
people(t32, 127192). people(t33, 352849). people(t34, 52075). people(t35, 43406).
people(t36, 46681). people(t37, 701098). people(t38, 587712). people(t39, 29652).
people(t40, 419721). people(t41, 739830). people(t42, 247120). people(t43, 462621).
people(t44, 781111). people(t45, 50451). people(t46, 573259). people(t47, 252460).
people(t48, 820798). people(t49, 479158).

area(t0, 273). area(t1, 139). area(t2, 196). area(t3, 138). area(t4, 132). area(t5, 255).
area(t6, 168). area(t7, 31). area(t8, 233). area(t9, 71). area(t10, 115). area(t11, 171).
area(t12, 81). area(t13, 190). area(t14, 276). area(t15, 236). area(t16, 279). area(t17, 117).
area(t18, 175). area(t19, 165). area(t20, 275). area(t21, 278). area(t22, 221). area(t23, 37).
area(t24, 265). area(t25, 144). area(t26, 226). area(t27, 232). area(t28, 108). area(t29, 207).
area(t30, 211). area(t31, 64). area(t32, 244). area(t33, 280). area(t34, 75). area(t35, 103).
area(t36, 286). area(t37, 221). area(t38, 209). area(t39, 270). area(t40, 35). area(t41, 260).
area(t42, 42). area(t43, 177). area(t44, 221). area(t45, 107). area(t46, 106). area(t47, 277).
area(t48, 136). area(t49, 26).

region(t0, south). region(t1, south). region(t2, west). region(t3, east). region(t4, east).
region(t5, west). region(t6, east). region(t7, north). region(t8, west). region(t9, south).
region(t10, south). region(t11, west). region(t12, north). region(t13, west). region(t14, east).
region(t15, south). region(t16, west). region(t17, west). region(t18, east). region(t19, west).
region(t20, east). region(t21, north). region(t22, east). region(t23, west). region(t24, north).
region(t25, south). region(t26, south). region(t27, south). region(t28, north).
region(t29, east). region(t30, north). region(t31, north). region(t32, north).
region(t33, north). region(t34, west). region(t35, north). region(t36, east). region(t37, south).
region(t38, east). region(t39, north). region(t40, south). region(t41, east). region(t42, east).
region(t43, north). region(t44, south). region(t45, south). region(t46, east).
region(t47, south). region(t48, east). region(t49, east).

flight(t0, t7). flight(t0, t20). flight(t0, t29). flight(t0, t30). flight(t0, t31).
flight(t0, t44). flight(t1, t12). flight(t1, t19). flight(t1, t21). flight(t1, t24).
flight(t1, t26). flight(t2, t6). flight(t2, t13). flight(t2, t16). flight(t2, t32).
flight(t2, t46). flight(t2, t49). flight(t3, t1). flight(t3, t14). flight(t3, t25).
flight(t3, t27). flight(t3, t38). flight(t3, t47). flight(t4, t2). flight(t4, t9).
flight(t4, t10). flight(t4, t28). flight(t4, t32). flight(t4, t46). flight(t5, t14).
flight(t5, t27). flight(t5, t34). flight(t5, t40). flight(t5, t43). flight(t5, t44).
flight(t6, t1). flight(t6, t14). flight(t6, t28). flight(t6, t33). flight(t6, t41).
flight(t6, t49). flight(t7, t20). flight(t7, t25). flight(t7, t36). flight(t7, t40).
flight(t7, t42). flight(t7, t43). flight(t8, t3). flight(t8, t13). flight(t8, t19).
flight(t8, t27). flight(t8, t47). flight(t9, t3). flight(t9, t4). flight(t9, t19).
flight(t9, t45). flight(t9, t47). flight(t9, t48). flight(t10, t8). flight(t10, t16).
flight(t10, t26). flight(t10, t36). flight(t10, t47). flight(t11, t0). flight(t11, t2).
flight(t11, t13). flight(t11, t35). flight(t11, t36). flight(t11, t37). flight(t12, t2).
flight(t12, t10). flight(t12, t29). flight(t12, t32). flight(t12, t39). flight(t12, t45).
flight(t13, t6). flight(t13, t12). flight(t13, t22). flight(t13, t24). flight(t13, t36).
flight(t14, t6). flight(t14, t12). flight(t14, t27). flight(t14, t31). flight(t14, t37).
flight(t14, t43). flight(t15, t1). flight(t15, t18). flight(t15, t24). flight(t15, t31).
flight(t15, t32). flight(t15, t42). flight(t16, t1). flight(t16, t10). flight(t16, t18).
flight(t16, t20). flight(t16, t25). flight(t16, t39). flight(t17, t8). flight(t17, t12).
flight(t17, t20). flight(t17, t21). flight(t17, t27). flight(t17, t36). flight(t18, t6).
flight(t18, t13). flight(t18, t17). flight(t18, t24). flight(t18, t35). flight(t18, t43).
flight(t19, t15). flight(t19, t22). flight(t19, t31). flight(t19, t34). flight(t19, t43).
flight(t19, t47). flight(t20, t2). flight(t20, t4). flight(t20, t5). flight(t20, t8).
flight(t20, t10). flight(t20, t46). flight(t21, t10). flight(t21, t13). flight(t21, t17).
flight(t21, t34). flight(t21, t38). flight(t22, t7). flight(t22, t16). flight(t22, t21).
flight(t22, t23). flight(t22, t32). flight(t22, t46). flight(t23, t8). flight(t23, t15).
flight(t23, t18). flight(t23, t31). flight(t23, t38). flight(t23, t45). flight(t24, t2).
flight(t24, t6). flight(t24, t20). flight(t24, t26). flight(t24, t35). flight(t24, t37).
flight(t25, t4). flight(t25, t7). flight(t25, t8). flight(t25, t9). flight(t25, t21).
flight(t25, t24). flight(t26, t4). flight(t26, t24). flight(t26, t35). flight(t26, t36).
flight(t26, t37). flight(t26, t39). flight(t27, t5). flight(t27, t14). flight(t27, t17).
flight(t27, t18). flight(t27, t23). flight(t27, t36). flight(t28, t6). flight(t28, t7).
flight(t28, t17). flight(t28, t29). flight(t28, t34). flight(t28, t36). flight(t29, t0).
flight(t29, t2). flight(t29, t18). flight(t29, t39). flight(t29, t42). flight(t29, t47).
flight(t30, t2). flight(t30, t5). flight(t30, t7). flight(t30, t12). flight(t30, t15).
flight(t30, t26). flight(t31, t7). flight(t31, t10). flight(t31, t26). flight(t31, t28).
flight(t31, t37). flight(t31, t47). flight(t32, t6). flight(t32, t10). flight(t32, t15).
flight(t32, t24). flight(t32, t27). flight(t32, t43). flight(t33, t16). flight(t33, t18).
flight(t33, t30). flight(t33, t34). flight(t33, t35). flight(t33, t45). flight(t34, t2).
flight(t34, t6). flight(t34, t13). flight(t34, t20). flight(t34, t41). flight(t34, t49).
flight(t35, t0). flight(t35, t1). flight(t35, t18). flight(t35, t20). flight(t35, t38).
flight(t35, t46). flight(t36, t4). flight(t36, t20). flight(t36, t25). flight(t36, t28).
flight(t36, t45). flight(t36, t48). flight(t37, t7). flight(t37, t13). flight(t37, t16).
flight(t37, t20). flight(t37, t29). flight(t37, t38). flight(t38, t22). flight(t38, t30).
flight(t38, t34). flight(t38, t39). flight(t38, t42). flight(t38, t44). flight(t39, t11).
flight(t39, t12). flight(t39, t13). flight(t39, t16). flight(t39, t19). flight(t39, t34).
flight(t40, t5). flight(t40, t15). flight(t40, t17). flight(t40, t23). flight(t40, t28).
flight(t40, t47). flight(t41, t5). flight(t41, t14). flight(t41, t21). flight(t41, t36).
flight(t41, t48). flight(t42, t2). flight(t42, t11). flight(t42, t19). flight(t42, t20).
flight(t42, t24). flight(t42, t46). flight(t43, t6). flight(t43, t15). flight(t43, t19).
flight(t43, t21). flight(t43, t34). flight(t43, t37). flight(t44, t5). flight(t44, t14).
flight(t44, t15). flight(t44, t37). flight(t44, t38). flight(t44, t39). flight(t45, t1).
flight(t45, t4). flight(t45, t15). flight(t45, t17). flight(t45, t25). flight(t45, t35).
flight(t46, t0). flight(t46, t1). flight(t46, t4). flight(t46, t40). flight(t46, t49).
flight(t47, t9). flight(t47, t18). flight(t47, t22). flight(t47, t30). flight(t47, t31).
flight(t47, t48). flight(t48, t4). flight(t48, t6). flight(t48, t20). flight(t48, t32).
flight(t48, t42). flight(t49, t9). flight(t49, t11). flight(t49, t19). flight(t49, t20).
flight(t49, t47).
