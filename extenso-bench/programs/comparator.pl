% Merge sort of 1,000 numbers by a comparator.

:- dynamic(chosen/1).
chosen(by_remainder(1000)).

work(Sum) :- numbers(1000, 1, Xs), sort_by(Xs, by_remainder(1000), Ys), checksum(Ys, 0, Sum).

at_run_time(Sum) :- chosen(Le), numbers(1000, 1, Xs), sort_by(Xs, Le, Ys), checksum(Ys, 0, Sum).

by_remainder(M, X, Y) :- X mod M =< Y mod M.

sort_by([], _, []) :- !.
sort_by([X], _, [X]) :- !.
sort_by(Xs, Le, Sorted) :-
    halves(Xs, As, Bs), sort_by(As, Le, Cs), sort_by(Bs, Le, Ds), merge_by(Cs, Ds, Le, Sorted).

merge_by([], Ys, _, Ys) :- !.
merge_by(Xs, [], _, Xs) :- !.
merge_by([X|Xs], [Y|Ys], Le, [Z|Zs]) :-
    (   call(Le, X, Y)
    ->  Z = X, merge_by(Xs, [Y|Ys], Le, Zs)
    ;   Z = Y, merge_by([X|Xs], Ys, Le, Zs)
    ).

by_hand(Sum) :- numbers(1000, 1, Xs), sort_mod(Xs, 1000, Ys), checksum(Ys, 0, Sum).

sort_mod([], _, []) :- !.
sort_mod([X], _, [X]) :- !.
sort_mod(Xs, M, Sorted) :-
    halves(Xs, As, Bs), sort_mod(As, M, Cs), sort_mod(Bs, M, Ds), merge_mod(Cs, Ds, M, Sorted).

merge_mod([], Ys, _, Ys) :- !.
merge_mod(Xs, [], _, Xs) :- !.
merge_mod([X|Xs], [Y|Ys], M, [Z|Zs]) :-
    (   X mod M =< Y mod M
    ->  Z = X, merge_mod(Xs, [Y|Ys], M, Zs)
    ;   Z = Y, merge_mod([X|Xs], Ys, M, Zs)
    ).

halves([], [], []).
halves([X|Xs], [X|As], Bs) :- halves(Xs, Bs, As).

numbers(0, _, []) :- !.
numbers(N, Seed, [Next|Rest]) :-
    Next is (Seed * 1103 + 12345) mod 65521,
    M is N - 1,
    numbers(M, Next, Rest).

checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :- Sum1 is (Sum0 * 31 + X) mod 1000003, checksum(Xs, Sum1, Sum).
