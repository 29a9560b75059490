% All solutions of CROSS + ROADS = DANGER, column by column.

work(Totals) :- findall(Total, puzzle(Total), Totals).

puzzle(Total) :-
    pick(S, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], L1), pick(R, L1, L2), pick(D, L2, L3), pick(E, L3, L4),
    pick(O, L4, L5), pick(A, L5, L6),
    column(S, S, 0, R, C1),
    column(S, D, C1, E, C2),
    pick(G, L6, L7), pick(N, L7, L8), pick(C, L8, _),
    column(O, A, C2, G, C3),
    column(R, O, C3, N, C4),
    column(C, R, C4, A, D),
    D > 0,
    Total is ((((D * 10 + A) * 10 + N) * 10 + G) * 10 + E) * 10 + R.

column(X, Y, CarryIn, Digit, CarryOut) :-
    Sum is X + Y + CarryIn,
    Digit =:= Sum mod 10,
    CarryOut is Sum // 10.

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).
