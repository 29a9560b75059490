% Builds a red-black tree of 2,000 keys, looks each one up, and walks it in order.

work(Sum) :-
    numbers(2000, 7, Keys),
    insert_all(Keys, leaf, Tree),
    has_all(Keys, Tree),
    in_order(Tree, Sorted, []),
    checksum(Sorted, 0, Sum).

insert_all([], Tree, Tree).
insert_all([Key|Keys], Tree0, Tree) :-
    insert(Tree0, Key, t(_, L, K, R)),
    insert_all(Keys, t(black, L, K, R), Tree).

insert(leaf, Key, t(red, leaf, Key, leaf)).
insert(t(C, L, K, R), Key, Tree) :- compare(Order, Key, K), descend(Order, C, L, K, R, Key, Tree).

descend(<, C, L, K, R, Key, Tree) :- insert(L, Key, L1), balance(C, L1, K, R, Tree).
descend(=, C, L, K, R, _, t(C, L, K, R)).
descend(>, C, L, K, R, Key, Tree) :- insert(R, Key, R1), balance(C, L, K, R1, Tree).

balance(black, t(red, t(red, A, X, B), Y, C), Z, D, T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, t(red, A, X, t(red, B, Y, C)), Z, D, T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, A, X, t(red, t(red, B, Y, C), Z, D), T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, A, X, t(red, B, Y, t(red, C, Z, D)), T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(C, L, K, R, t(C, L, K, R)).

rotated(A, X, B, Y, C, Z, D, t(red, t(black, A, X, B), Y, t(black, C, Z, D))).

has_all([], _).
has_all([Key|Keys], Tree) :- has(Tree, Key), has_all(Keys, Tree).

has(t(_, L, K, R), Key) :- ( Key < K -> has(L, Key) ; Key > K -> has(R, Key) ; true ).

in_order(leaf, Tail, Tail).
in_order(t(_, L, K, R), Keys, Tail) :- in_order(L, Keys, [K|Rest]), in_order(R, Rest, Tail).

numbers(0, _, []) :- !.
numbers(N, Seed, [Next|Rest]) :-
    Next is (Seed * 1103 + 12345) mod 65521,
    M is N - 1,
    numbers(M, Next, Rest).

checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :- Sum1 is (Sum0 * 31 + X) mod 1000003, checksum(Xs, Sum1, Sum).
