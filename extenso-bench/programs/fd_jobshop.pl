% The shortest schedule for five jobs, each a sequence of Machine-Duration steps. A truth value
% orders each two steps that share a machine.
:- use_module(library(clpfd)).

jobs([[1-3, 2-6, 3-2, 4-5, 5-4],
      [2-5, 1-4, 4-7, 5-2, 3-3],
      [3-6, 4-2, 1-5, 2-3, 5-6],
      [4-4, 3-5, 5-3, 1-6, 2-2],
      [5-7, 2-2, 3-4, 4-3, 1-5]]).

work(End-Starts) :-
    jobs(Jobs),
    End in 0..110,
    maplist(in_sequence(End), Jobs, Timed),
    append(Timed, Steps),
    phrase(orders(Steps), Orders),
    maplist(start, Steps, Starts),
    Starts ins 0..110,
    append([Orders, [End], Starts], Variables),
    labeling([min(End)], Variables).

start(step(_, Start, _), Start).

in_sequence(End, Job, Steps) :- foldl(follow, Job, Steps, 0, Done), Done #=< End.

follow(Machine-Duration, step(Machine, Start, Duration), Ready, Start + Duration) :- Start #>= Ready.

orders([]) --> [].
orders([Step|Steps]) --> rivals(Steps, Step), orders(Steps).

rivals([], _) --> [].
rivals([Other|Steps], Step) --> order(Step, Other), rivals(Steps, Step).

order(step(Machine, S, D), step(Machine, T, E)) -->
    !,
    [First],
    { First #<==> S + D #=< T, #\ First #<==> T + E #=< S }.
order(_, _) --> [].
