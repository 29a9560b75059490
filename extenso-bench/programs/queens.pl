% All placements of nine queens.

work(Count) :- findall(Queens, queens(9, Queens), All), length(All, Count).

queens(N, Queens) :- upto(1, N, Rows), place(Rows, [], Queens).

place([], Queens, Queens).
place(Rows, Placed, Queens) :-
    pick(Row, Rows, Others),
    safe(Placed, Row, 1),
    place(Others, [Row|Placed], Queens).

safe([], _, _).
safe([Other|Others], Row, Distance) :-
    Row =\= Other + Distance,
    Row =\= Other - Distance,
    Next is Distance + 1,
    safe(Others, Row, Next).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

upto(I, N, []) :- I > N.
upto(I, N, [I|Rest]) :- I =< N, J is I + 1, upto(J, N, Rest).
