% A generic innermost term rewriter, run on rules for numerals, lists and propositions.

work(Value) :-
    Three = s(s(s(z))),
    normal(if(and(le(Three, fact(Three)), neg(even(Three))),
              add(len(rev(count(mul(Three, Three)))), fib(add(Three, Three))),
              z),
           Numeral),
    value(Numeral, Value).

normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_arguments(Arity, Term, Inner),
    ( step(Inner, Next) -> normal(Next, Normal) ; Normal = Inner ).

normal_arguments(0, _, _) :- !.
normal_arguments(I, Term, Inner) :-
    arg(I, Term, A), arg(I, Inner, B),
    normal(A, B),
    J is I - 1,
    normal_arguments(J, Term, Inner).

step(add(z, Y), Y).
step(add(s(X), Y), s(add(X, Y))).
step(mul(z, _), z).
step(mul(s(X), Y), add(Y, mul(X, Y))).
step(fact(z), s(z)).
step(fact(s(X)), mul(s(X), fact(X))).
step(fib(z), z).
step(fib(s(z)), s(z)).
step(fib(s(s(X))), add(fib(s(X)), fib(X))).
step(le(z, _), yes).
step(le(s(_), z), no).
step(le(s(X), s(Y)), le(X, Y)).
step(even(z), yes).
step(even(s(X)), neg(even(X))).
step(neg(yes), no).
step(neg(no), yes).
step(and(yes, P), P).
step(and(no, _), no).
step(if(yes, X, _), X).
step(if(no, _, Y), Y).
step(count(z), nil).
step(count(s(X)), cons(X, count(X))).
step(cat(nil, Ys), Ys).
step(cat(cons(X, Xs), Ys), cons(X, cat(Xs, Ys))).
step(rev(nil), nil).
step(rev(cons(X, Xs)), cat(rev(Xs), cons(X, nil))).
step(len(nil), z).
step(len(cons(_, Xs)), s(len(Xs))).

value(z, 0).
value(s(X), N) :- value(X, M), N is M + 1.
