% Generate-and-test puzzles in the style of a first course.
:- use_module(library(lists)).

right_of(X, Y, [Y, X|_]).
right_of(X, Y, [_|T]) :- right_of(X, Y, T).
beside(X, Y, L) :- right_of(X, Y, L) ; right_of(Y, X, L).

street(Houses) :-
    length(Houses, 3),
    member(h(red, ann, _), Houses),
    right_of(h(_, _, cat), h(green, _, _), Houses),
    Houses = [h(_, bo, _)|_],
    beside(h(_, cy, _), h(_, _, cat), Houses),
    member(h(_, _, dog), Houses),
    nth1(3, Houses, h(blue, _, _)),
    memberchk(h(_, _, fish), Houses).

queens(N, Qs) :- numlist(1, N, Ns), permutation(Ns, Qs), safe(Qs).
safe([]).
safe([Q|Qs]) :- \+ (nth1(D, Qs, R), abs(Q - R) =:= D), safe(Qs).

sum([T, O, G, U]) :-
    Ds = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
    select(T, Ds, D1), T > 0, select(O, D1, D2), O > 0, select(G, D2, D3), select(U, D3, _),
    10 * T + O + 10 * G + O =:= 100 * O + 10 * U + T.

hanoi(0, _, _, _) :- !.
hanoi(N, A, B, C) :-
    M is N - 1, hanoi(M, A, C, B), format("~w -> ~w~n", [A, B]), hanoi(M, C, B, A).

pour(A-B, 4-B) :- A < 4.
pour(A-B, A-3) :- B < 3.
pour(_-B, 0-B).
pour(A-_, A-0).
pour(A-B, C-D) :- M is min(A, 3 - B), C is A - M, D is B + M.
pour(A-B, C-D) :- M is min(B, 4 - A), C is A + M, D is B - M.

breadth([[2-B|Path]|_], _, Steps) :- !, reverse([2-B|Path], Steps).
breadth([[S|Path]|Queue], Seen, Steps) :-
    (   setof(N, (pour(S, N), \+ ord_memberchk(N, Seen)), New) -> true ; New = [] ),
    findall([N, S|Path], member(N, New), Longer),
    ord_union(Seen, New, More),
    append(Queue, Longer, Next),
    breadth(Next, More, Steps).

path(Goal, Goal, []).
path(S, Goal, [N|Ns]) :- pour(S, N), path(N, Goal, Ns).

main :-
    forall(street(H), (print(H), nl)),
    aggregate_all(count, queens(6, _), Count), writeln(Count),
    once(queens(5, Qs)),
    forall(member(Q, Qs), (forall(between(1, 5, C), (C =:= Q -> write('Q') ; write('.'))), nl)),
    ( sum(L), write(L), nl, fail ; true ),
    hanoi(2, left, right, middle),
    breadth([[0-0]], [0-0], Steps), writeln(Steps),
    length(Plan, _), path(0-0, 2-0, Plan), !, writeln(Plan).
