% What each constraint means on integers, in plain Prolog, and ways to compare the solver with that.
:- use_module(library(clpfd)).

compared(Way, Vs, Domains, Constraints, Options, Verdict) :-
    findall(Vs, expected(Way, Vs, Domains, Constraints), Unsorted),
    sort(Unsorted, Expected),
    findall(Vs, found(Way, Vs, Domains, Constraints, Options), Given),
    (   \+ agrees(Way, Expected, Given) -> Verdict = differs(Expected, Given)
    ;   Expected == [] -> Verdict = none
    ;   Verdict = some
    ).

agrees(best, Expected, Given) :- !, predsort(by_objectives, Expected, Given).
agrees(hidden, Expected, Given) :- !, ( Expected == [] -> Given = [_] ; Given == [] ).
agrees(_, Expected, Given) :- msort(Given, Expected).

by_objectives(Order, [A, B, C, D], [E, F, G, H]) :-
    X is A - B, Y is E - F,
    compare(Order, k(X, G, A, B, D), k(Y, C, E, F, H)).

expected(Way, Vs, Domains, Constraints) :-
    ( Way == aliased -> Vs = [X, _, X, _] ; true ),
    maplist(member, Vs, Domains),
    ( Way == negated -> \+ maplist(holds, Constraints) ; \+ \+ maplist(holds, Constraints) ).

found(plain, Vs, Domains, Constraints, Options) :-
    state(Vs, Domains, Constraints), labeling(Options, Vs).
found(domains_last, Vs, Domains, Constraints, Options) :-
    maplist(call, Constraints), maplist(among, Vs, Domains), labeling(Options, Vs).
found(aliased, Vs, Domains, Constraints, Options) :-
    state(Vs, Domains, Constraints), Vs = [X, _, X, _], labeling(Options, Vs).
found(copied, Vs, Domains, Constraints, _) :-
    findall(Vs, state(Vs, Domains, Constraints), [Found]),
    copy_term(Found, Vs, Goals), maplist(call, Goals), maplist(member, Vs, Domains).
found(negated, Vs, Domains, Constraints, Options) :-
    ground_copy(Vs-Constraints, Text),
    maplist(among, Vs, Domains), not(stated(Vs, Text)), labeling(Options, Vs).
found(tabled, Vs, Domains, Constraints, Options) :-
    state(Vs, Domains, Constraints), Vs = [A, B|Rest],
    tabled_labeling(Options, [A, B]), complete(label(Rest)).
found(best, Vs, Domains, Constraints, _) :-
    state(Vs, Domains, Constraints), Vs = [A, B, C, _], labeling([min(A - B), max(C)], Vs).
found(hidden, Vs, Domains, Constraints, _) :-
    ground_copy(Vs-Constraints, Text), not(solvable(Text, Domains)).

% The variables that only the constraints have must be the negation's own.
stated(Vs, Text) :- length(Fresh, 40), thaw(Fresh, Text, Own-Constraints), Own = Vs, maplist(call, Constraints).

ground_copy(Term, Copy) :- copy_term(Term, Copy), numbervars(Copy, 0, _).

solvable(Text, Domains) :-
    length(Fresh, 40), thaw(Fresh, Text, Vs-Constraints), state(Vs, Domains, Constraints).

% Without a cut, which would make a negation wait for its variables.
thaw(Fresh, '$VAR'(N), V) :- nth0(N, Fresh, V).
thaw(Fresh, Term, Copy) :-
    Term =.. [F|As], dif(F, '$VAR'), maplist(thaw(Fresh), As, Bs), Copy =.. [F|Bs].

:- table tabled_labeling/2.
tabled_labeling(Options, Vs) :- labeling(Options, Vs).

state(Vs, Domains, Constraints) :- maplist(among, Vs, Domains), maplist(call, Constraints).

among(V, Values) :- list_to_fdset(Values, Set), V in_set Set.

ordered(Order, X, Y) :- zcompare(Open, X, Y), Open = Order.

supported(Vs, Domains, Constraint) :-
    findall(Vs, ( maplist(member, Vs, Domains), holds(Constraint) ), Solutions),
    \+ \+ (   state(Vs, Domains, [Constraint])
          ->  transpose(Solutions, Columns), maplist(has_values, Vs, Columns)
          ;   Solutions == []
          ).

has_values(V, Column) :- fd_set(V, Set), list_to_fdset(Column, Same), fdset_eq(Set, Same).

value(N, N) :- integer(N), !.
value(Expression, Value) :-
    Expression =.. [F|Args], maplist(value, Args, Values), Flat =.. [F|Values],
    \+ undefined_for(Flat), Value is Flat.

undefined_for(Flat) :- Flat =.. [F, _, 0], memberchk(F, [//, div, mod, rem]).
undefined_for(X ^ Y) :- Y < 0, abs(X) =\= 1.
undefined_for(msb(X)) :- X < 1.
undefined_for(lsb(X)) :- X < 1.
undefined_for(popcount(X)) :- X < 0.

test(#=, =:=). test(#\=, =\=). test(#<, <). test(#=<, =<). test(#>, >). test(#>=, >=).

holds(Goal) :- Goal =.. [R, L, E], test(R, Test), !, value(L, X), value(E, Y), call(Test, X, Y).
holds(#\ P) :- \+ holds(P).
holds(P #/\ Q) :- holds(P), holds(Q).
holds(P #\/ Q) :- ( holds(P) -> true ; holds(Q) ).
holds(P #\ Q) :- \+ holds(P #<==> Q).
holds(P #==> Q) :- ( holds(P) -> holds(Q) ; true ).
holds(P #<== Q) :- holds(Q #==> P).
holds(P #<==> Q) :- ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(X in Low..High) :- Low =< X, X =< High.
holds(scalar_product([A, B, C], [X, Y, Z], R, E)) :- Goal =.. [R, A*X + B*Y + C*Z, E], holds(Goal).
holds(all_different(Xs)) :- sort(Xs, Set), same_length(Xs, Set).
holds(all_distinct(Xs)) :- holds(all_different(Xs)).
holds(element(I, Xs, V)) :- nth1(J, Xs, V), J =:= I.
holds(tuples_in(Tuples, Rows)) :- forall(member(T, Tuples), memberchk(T, Rows)).
holds(global_cardinality(Xs, Pairs)) :-
    forall(member(X, Xs), memberchk(X-_, Pairs)), maplist(counted(Xs), Pairs).
holds(circuit(Xs)) :- length(Xs, N), numlist(1, N, All), tour(Xs, 1, N, Seen), msort(Seen, All), last(Seen, 1).
holds(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(_, D, _, C, _), Tasks), ( D > 0, C >= 0 )),
    forall(member(task(T, _, _, _, _), Tasks),
           ( aggregate_all(sum(C), ( member(task(S, D, _, C, _), Tasks), S =< T, T < S + D ), Use),
             Use =< Limit )).
holds(serialized(Starts, Lengths)) :-
    pairs_keys_values(Tasks, Starts, Lengths),
    forall(two(Tasks, S-D, T-E), apart(S, D, T, E)).
holds(disjoint2(Shapes)) :-
    forall(two(Shapes, r(X, W, Y, H), r(P, V, Q, G)), ( apart(X, W, P, V) ; apart(Y, H, Q, G) )).
holds(lex_chain(Lists)) :- msort(Lists, Lists).
holds(chain(Xs, R)) :- forall(nextto(X, Y, Xs), ( Goal =.. [R, X, Y], holds(Goal) )).
holds(ordered(Order, X, Y)) :- compare(Order, X, Y).
holds(automaton(Xs, Nodes, Arcs)) :-
    member(source(S), Nodes), foldl(move(Arcs), Xs, S, End), member(sink(End), Nodes).

counted(Xs, Key-Count) :- include(==(Key), Xs, Found), length(Found, N), Count = N.
tour(_, _, 0, []) :- !.
tour(Xs, At, N, [Next|Seen]) :- holds(element(At, Xs, Next)), M is N - 1, tour(Xs, Next, M, Seen).
two(List, X, Y) :- append(_, [X|Rest], List), member(Y, Rest).
apart(S, D, T, E) :- ( S + D =< T -> true ; T + E =< S ).
move(Arcs, X, From, To) :- member(arc(From, X, To), Arcs).
