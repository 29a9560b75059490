% Operators, meta-interpreters, a rule engine and symbolic differentiation.
:- op(800, fx, if), op(700, xfx, then), op(300, xfy, or), op(200, xfy, and).
:- dynamic fact/1, parent/2, ancestor/2, memo/2.

if wet and cold then icy.
if icy or foggy then slow.
if slow and late then trouble.
fact(wet). fact(cold). fact(late).

holds(A and B) :- !, holds(A), holds(B).
holds(A or B) :- !, ( holds(A) ; holds(B) ).
holds(A) :- fact(A).
forward :- if C then F, \+ fact(F), holds(C), !, write('derived: '), writeq(F), nl, assert(fact(F)), forward.
forward :- write(done), nl.

parent(tom, bob). parent(bob, ann). parent(bob, pat).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).

prove(true, true) :- !.
prove((A, B), (P, Q)) :- !, prove(A, P), prove(B, Q).
prove(G, builtin(G)) :- predicate_property(G, built_in), !, call(G).
prove(G, (G :- P)) :- clause(G, B), prove(B, P).

d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(U + V, X, A + B) :- d(U, X, A), d(V, X, B).
d(U * V, X, A * V + U * B) :- d(U, X, A), d(V, X, B).
d(U ^ N, X, N * U ^ M * A) :- integer(N), M is N - 1, d(U, X, A).
simplify(E, S) :- compound(E), !, E =.. [F|As], maplist(simplify, As, Bs), T =.. [F|Bs], tidy(T, S).
simplify(E, E).
tidy(T, S) :- memberchk(T-S, [(0 + S)-S, (S + 0)-S, (1 * S)-S, (S * 1)-S, (S ^ 1)-S]), !.
tidy(T, 0) :- ( T = 0 * _ ; T = _ * 0 ), !.
tidy(T, T).

fib(N, N) :- N < 2, !.
fib(N, F) :- memo(N, F), !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y, asserta(memo(N, F)).

type(Env, var(X), T) :- memberchk(X:T, Env).
type(Env, lam(X, B), (A -> T)) :- type([X:A|Env], B, T).
type(Env, app(F, X), T) :- type(Env, F, (A -> T)), type(Env, X, A).

main :-
    forward,
    forall(prove(ancestor(tom, pat), P), (print(P), nl)),
    d(3 * x ^ 2 + x * y + 7, x, D), simplify(D, S), print(S), nl,
    fib(150, F), format("~D~n", [F]),
    type([], lam(f, lam(g, lam(x, app(var(f), app(var(g), var(x)))))), T),
    \+ \+ (numbervars(T, 0, _), print(T), nl),
    retractall(parent(bob, _)), listing(parent/2).
