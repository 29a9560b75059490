% Tabling as dynamic programming: the edit distance of two sequences of 100 symbols.

:- table distance/3.

work(D) :- abolish_all_tables, distance(100, 100, D).

distance(0, J, J).
distance(I, 0, I) :- I > 0.
distance(I, J, D) :-
    I > 0, J > 0,
    I1 is I - 1, J1 is J - 1,
    distance(I1, J, Deleted), distance(I, J1, Inserted), distance(I1, J1, Kept),
    Change is min(1, abs(I * I mod 5 - J * 3 mod 4)),
    D is min(min(Deleted, Inserted) + 1, Kept + Change).
