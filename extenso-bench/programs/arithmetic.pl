% Integer loops (Collatz sequences, trial division) and a floating-point one (the Mandelbrot set).

work([Steps, Primes, Inside]) :-
    collatz_total(300, 0, Steps),
    primes(3000, 0, Primes),
    points(399, 0, Inside).

collatz_total(0, Total, Total) :- !.
collatz_total(N, Total0, Total) :- collatz(N, Total0, Total1), M is N - 1, collatz_total(M, Total1, Total).

collatz(1, Steps, Steps) :- !.
collatz(N, Steps0, Steps) :-
    ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
    Steps1 is Steps0 + 1,
    collatz(M, Steps1, Steps).

primes(1, Count, Count) :- !.
primes(N, Count0, Count) :-
    ( no_factor(N, 2) -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    M is N - 1,
    primes(M, Count1, Count).

no_factor(N, D) :- D * D > N, !.
no_factor(N, D) :- N mod D =\= 0, E is D + 1, no_factor(N, E).

points(I, Count, Count) :- I < 0, !.
points(I, Count0, Count) :-
    X is (I mod 20) * 0.125 - 2.0,
    Y is (I // 20) * 0.125 - 1.25,
    ( stays(50, 0.0, 0.0, X, Y) -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    J is I - 1,
    points(J, Count1, Count).

stays(0, _, _, _, _) :- !.
stays(N, A, B, X, Y) :-
    A * A + B * B =< 4.0,
    A1 is A * A - B * B + X,
    B1 is 2.0 * A * B + Y,
    M is N - 1,
    stays(M, A1, B1, X, Y).
