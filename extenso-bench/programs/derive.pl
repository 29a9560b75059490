% The fourth derivative of a formula, simplified after each step.

work(Size) :-
    nth_derivative(4, sin(x * x + 3) * exp(2 * x) / (log(x) + pow(x, 3) - cos(x)), Formula),
    nodes(Formula, 0, Size).

nth_derivative(0, F, F) :- !.
nth_derivative(N, F, Out) :- d(F, x, D), tidy(D, G), M is N - 1, nth_derivative(M, G, Out).

d(U + V, X, DU + DV) :- !, d(U, X, DU), d(V, X, DV).
d(U - V, X, DU - DV) :- !, d(U, X, DU), d(V, X, DV).
d(U * V, X, DU * V + U * DV) :- !, d(U, X, DU), d(V, X, DV).
d(U / V, X, (DU * V - U * DV) / pow(V, 2)) :- !, d(U, X, DU), d(V, X, DV).
d(pow(U, N), X, N * pow(U, M) * DU) :- !, M is N - 1, d(U, X, DU).
d(sin(U), X, cos(U) * DU) :- !, d(U, X, DU).
d(cos(U), X, 0 - sin(U) * DU) :- !, d(U, X, DU).
d(exp(U), X, exp(U) * DU) :- !, d(U, X, DU).
d(log(U), X, DU / U) :- !, d(U, X, DU).
d(X, X, 1) :- !.
d(_, _, 0).

tidy(U + V, F) :- !, tidy(U, A), tidy(V, B), added(A, B, F).
tidy(U * V, F) :- !, tidy(U, A), tidy(V, B), multiplied(A, B, F).
tidy(U - V, A - B) :- !, tidy(U, A), tidy(V, B).
tidy(U / V, A / B) :- !, tidy(U, A), tidy(V, B).
tidy(pow(U, 1), U) :- !.
tidy(F, F).

added(0, B, B) :- !.
added(A, 0, A) :- !.
added(A, B, C) :- integer(A), integer(B), !, C is A + B.
added(A, B, A + B).

multiplied(0, _, 0) :- !.
multiplied(_, 0, 0) :- !.
multiplied(1, B, B) :- !.
multiplied(A, 1, A) :- !.
multiplied(A, B, C) :- integer(A), integer(B), !, C is A * B.
multiplied(A, B, A * B).

nodes(F, N0, N) :- atomic(F), !, N is N0 + 1.
nodes(F, N0, N) :- functor(F, _, Arity), N1 is N0 + 1, argument_nodes(Arity, F, N1, N).

argument_nodes(0, _, N, N) :- !.
argument_nodes(I, F, N0, N) :- arg(I, F, A), nodes(A, N0, N1), J is I - 1, argument_nodes(J, F, N1, N).
