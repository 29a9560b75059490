% A meta-interpreter that counts the steps of its proofs, running permutation sort.

work(Steps) :- solve(slow_sort([4, 6, 2, 5, 1, 3], _), 0, Steps), !.

solve(true, N, N) :- !.
solve((A, B), N0, N) :- !, solve(A, N0, N1), solve(B, N1, N).
solve(test(Goal), N, N) :- !, call(Goal).
solve(Goal, N0, N) :- axiom(Goal, Body), N1 is N0 + 1, solve(Body, N1, N).

axiom(slow_sort(Xs, Ys), (shuffle(Xs, Ys), ascending(Ys))).
axiom(shuffle([], []), true).
axiom(shuffle(Xs, [Y|Ys]), (take(Y, Xs, Rest), shuffle(Rest, Ys))).
axiom(take(X, [X|Xs], Xs), true).
axiom(take(X, [Y|Ys], [Y|Zs]), take(X, Ys, Zs)).
axiom(ascending([_]), true).
axiom(ascending([X, Y|Zs]), (test(X =< Y), ascending([Y|Zs]))).
