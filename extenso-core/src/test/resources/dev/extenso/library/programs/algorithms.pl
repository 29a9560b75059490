% Shortest paths, a sieve, difference lists, counters and exceptions.
road(a, b, 7). road(a, c, 9). road(a, f, 14). road(b, c, 10). road(b, d, 15).
road(c, d, 11). road(c, f, 2). road(d, e, 6). road(f, e, 9).

nearest(Heap, Done, All) :-
    (   get_from_heap(Heap, D, V, Rest)
    ->  (   memberchk(V-_, Done)
        ->  nearest(Rest, Done, All)
        ;   findall(E-W, (road(V, W, C), E is D + C), Next),
            foldl([E1-W1, H0, H]>>add_to_heap(H0, E1, W1, H), Next, Rest, More),
            nearest(More, [V-D|Done], All)
        )
    ;   keysort(Done, All)
    ).

sieve(N, Primes) :-
    functor(Marks, marks, N),
    numlist(2, N, Numbers),
    include(prime(Marks, N), Numbers, Primes).
prime(Marks, N, P) :- arg(P, Marks, M), var(M), Square is P * P, cross(Square, P, N, Marks).
cross(I, _, N, _) :- I > N, !.
cross(I, P, N, Marks) :- arg(I, Marks, x), J is I + P, cross(J, P, N, Marks).

quick([], T-T).
quick([P|Xs], S-T) :- partition(>(P), Xs, L, G), quick(L, S-[P|M]), quick(G, M-T).

transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :- maplist([[H|T], H, T]>>true, Rows, Column, Rests), transpose(Rests, Columns).

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M-A, N-B).

collatz(N) :-
    nb_setval(n, N), flag(steps, _, 0),
    repeat,
    nb_getval(n, X), ( X mod 2 =:= 0 -> Y is X >> 1 ; Y is 3 * X + 1 ),
    nb_setval(n, Y), flag(steps, S, S + 1),
    Y =:= 1, !.

average([], _) :- domain_error(non_empty_list, []).
average([X|Xs], A) :- sum_list([X|Xs], S), length([X|Xs], N), A is S / N.

main :-
    list_to_heap([0-a], Start), nearest(Start, [], Distances), writeln(Distances),
    sieve(50, Primes), writeln(Primes),
    quick([3, 1, 4, 1, 5, 9, 2, 6], Sorted-[]), writeln(Sorted),
    transpose([[1, 2, 3], [4, 5, 6]], Columns), writeln(Columns),
    predsort(by_length, [pear, fig, banana, kiwi], Fruit), writeln(Fruit),
    collatz(27), flag(steps, Steps, Steps), writeln(Steps),
    forall(aggregate(min(C, To), road(From, To, C), Min), writeln(From:Min)),
    forall(member(L, [[1, 2], [2, 4], [], [a]]),
           catch((average(L, A), writeln(A)), error(E, _), (print(E), nl))).
