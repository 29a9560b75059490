% Quicksort of 2,000 numbers into a difference list.

work(Sum) :- numbers(2000, 1, List), quicksort(List, Sorted, []), checksum(Sorted, 0, Sum).

quicksort([], Tail, Tail).
quicksort([Pivot|Xs], Sorted, Tail) :-
    divide(Xs, Pivot, Small, Large),
    quicksort(Small, Sorted, [Pivot|Middle]),
    quicksort(Large, Middle, Tail).

divide([], _, [], []).
divide([X|Xs], Pivot, [X|Small], Large) :- X < Pivot, !, divide(Xs, Pivot, Small, Large).
divide([X|Xs], Pivot, Small, [X|Large]) :- divide(Xs, Pivot, Small, Large).

numbers(0, _, []) :- !.
numbers(N, Seed, [Next|Rest]) :-
    Next is (Seed * 1103 + 12345) mod 65521,
    M is N - 1,
    numbers(M, Next, Rest).

checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :- Sum1 is (Sum0 * 31 + X) mod 1000003, checksum(Xs, Sum1, Sum).
