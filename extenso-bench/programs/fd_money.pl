% States SEND + MORE = MONEY and finds all its solutions. Most of the work is stating it.
:- use_module(library(clpfd)).

work(Solutions) :- findall(Digits, money(Digits), Solutions).

money(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],
    Digits ins 0..9,
    all_different(Digits),
    S #\= 0,
    M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    label(Digits).
