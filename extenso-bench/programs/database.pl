% assert and retract: a sieve that deletes facts, and a counter kept in one.

:- dynamic(candidate/1).
:- dynamic(counter/1).

work(Count) :-
    fill(2000),
    sieve(44, 2000),
    assertz(counter(0)),
    drain,
    retract(counter(Count)).

fill(Max) :- between(2, Max, N), assertz(candidate(N)), fail.
fill(_).

sieve(Root, Max) :-
    between(2, Root, P), candidate(P),
    Last is Max // P,
    between(P, Last, K), Multiple is K * P,
    retract(candidate(Multiple)),
    fail.
sieve(_, _).

drain :- retract(candidate(_)), bump, fail.
drain.

bump :- retract(counter(N)), !, M is N + 1, assertz(counter(M)).
