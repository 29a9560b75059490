% Map, filter and fold over 1,000 numbers. pipeline.hopl does the same through lambdas.

:- dynamic(chosen/3).
chosen(scale(3), above(500), mix(31)).

work(Sum) :-
    upto(1, 1000, Xs),
    map(scale(3), Xs, Ys), filter(above(500), Ys, Zs), fold(mix(31), Zs, 0, Sum).

at_run_time(Sum) :-
    chosen(F, P, G),
    upto(1, 1000, Xs),
    map(F, Xs, Ys), filter(P, Ys, Zs), fold(G, Zs, 0, Sum).

map(F, Xs, Ys) :- map_list(Xs, F, Ys).
filter(P, Xs, Ys) :- filter_list(Xs, P, Ys).
fold(F, Xs, A0, A) :- fold_list(Xs, F, A0, A).

% The list comes first for the sake of systems that index only on the first argument.
map_list([], _, []).
map_list([X|Xs], F, [Y|Ys]) :- call(F, X, Y), map_list(Xs, F, Ys).

filter_list([], _, []).
filter_list([X|Xs], P, Out) :- ( call(P, X) -> Out = [X|Ys] ; Out = Ys ), filter_list(Xs, P, Ys).

fold_list([], _, A, A).
fold_list([X|Xs], F, A0, A) :- call(F, X, A0, A1), fold_list(Xs, F, A1, A).

scale(K, X, Y) :- Y is K * X + 1.
above(Limit, X) :- X > Limit.
mix(K, X, A0, A) :- A is (A0 * K + X) mod 1000003.

by_hand(Sum) :-
    upto(1, 1000, Xs),
    scale_all(Xs, 3, Ys), keep_above(Ys, 500, Zs), mix_all(Zs, 31, 0, Sum).

scale_all([], _, []).
scale_all([X|Xs], K, [Y|Ys]) :- Y is K * X + 1, scale_all(Xs, K, Ys).

keep_above([], _, []).
keep_above([X|Xs], Limit, Out) :- ( X > Limit -> Out = [X|Ys] ; Out = Ys ), keep_above(Xs, Limit, Ys).

mix_all([], _, A, A).
mix_all([X|Xs], K, A0, A) :- A1 is (A0 * K + X) mod 1000003, mix_all(Xs, K, A1, A).

upto(I, N, []) :- I > N, !.
upto(I, N, [I|Rest]) :- J is I + 1, upto(J, N, Rest).
