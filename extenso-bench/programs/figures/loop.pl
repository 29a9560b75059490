% A tail-recursive loop, which must run in constant memory.

count(0, Sum, Sum) :- !.
count(N, Sum0, Sum) :- Sum1 is Sum0 + N, M is N - 1, count(M, Sum1, Sum).
