% Unbounded integers: a factorial, a Fibonacci number and the sum of its digits.

work([Remainder, Digits]) :-
    factorial(500, 1, Factorial),
    Remainder is Factorial mod 1000000007,
    fibonacci(2000, 0, 1, Fibonacci),
    digit_sum(Fibonacci, 0, Digits).

factorial(0, F, F) :- !.
factorial(N, F0, F) :- F1 is F0 * N, M is N - 1, factorial(M, F1, F).

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, F) :- C is A + B, M is N - 1, fibonacci(M, B, C, F).

digit_sum(0, Sum, Sum) :- !.
digit_sum(N, Sum0, Sum) :- Sum1 is Sum0 + N mod 10, M is N // 10, digit_sum(M, Sum1, Sum).
