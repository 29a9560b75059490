% Runs a list of 1,000 closures that are chosen at run time, ten times over.

work(Value) :- instructions(1000, Code), passes(10, Code, 1, Value).

passes(0, _, X, X) :- !.
passes(N, Code, X, Z) :- run(Code, X, Y), M is N - 1, passes(M, Code, Y, Z).

run([], X, X).
run([F|Fs], X, Z) :- call(F, X, Y), run(Fs, Y, Z).

instructions(0, []) :- !.
instructions(N, [F|Fs]) :- Kind is N * N mod 7, instruction(Kind, N, F), M is N - 1, instructions(M, Fs).

instruction(0, _, square).
instruction(1, N, add(N)).
instruction(2, N, times(N)).
instruction(4, N, affine(3, N)).

square(X, Y) :- Y is X * X mod 10007.
add(K, X, Y) :- Y is (X + K) mod 10007.
times(K, X, Y) :- Y is X * K mod 10007.
affine(A, B, X, Y) :- Y is (A * X + B) mod 10007.

by_hand(Value) :- instructions(1000, Code), passes_by_case(10, Code, 1, Value).

passes_by_case(0, _, X, X) :- !.
passes_by_case(N, Code, X, Z) :- run_by_case(Code, X, Y), M is N - 1, passes_by_case(M, Code, Y, Z).

run_by_case([], X, X).
run_by_case([F|Fs], X, Z) :- case(F, X, Y), run_by_case(Fs, Y, Z).

case(square, X, Y) :- square(X, Y).
case(add(K), X, Y) :- add(K, X, Y).
case(times(K), X, Y) :- times(K, X, Y).
case(affine(A, B), X, Y) :- affine(A, B, X, Y).
