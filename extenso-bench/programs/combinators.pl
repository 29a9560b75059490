% Relations built by union, composition and power: the walks of twelve steps that end at zero.

:- dynamic(chosen/1).
chosen(either(advance(7), both(double, advance(1)))).

work(Count) :-
    findall(x, power(12, either(advance(7), both(double, advance(1))), 1, 0), Walks),
    length(Walks, Count).

at_run_time(Count) :- chosen(Step), findall(x, power(12, Step, 1, 0), Walks), length(Walks, Count).

either(R, _, X, Y) :- call(R, X, Y).
either(_, Q, X, Y) :- call(Q, X, Y).

both(R, Q, X, Z) :- call(R, X, Y), call(Q, Y, Z).

power(0, _, X, Y) :- !, X = Y.
power(N, R, X, Z) :- call(R, X, Y), M is N - 1, power(M, R, Y, Z).

advance(K, X, Y) :- Y is (X + K) mod 101.
double(X, Y) :- Y is 2 * X mod 101.

by_hand(Count) :- findall(x, walk(12, 1, 0), Walks), length(Walks, Count).

walk(0, X, Y) :- !, X = Y.
walk(N, X, Z) :- move(X, Y), M is N - 1, walk(M, Y, Z).

move(X, Y) :- advance(7, X, Y).
move(X, Z) :- double(X, Y), advance(1, Y, Z).
