% Runs one of a program's entry points for a number of rounds, and prints the last result:
%
%     ./extenso run extenso-bench/programs/{tak,driver}.pl -g 'bench(work, 100)'
%
% The line `half` tells the harness when the second, warm half of the rounds begins.

bench(Work, Rounds) :-
    Cold is Rounds // 2,
    rounds(Work, Cold),
    say(half),
    Warm is Rounds - Cold - 1,
    rounds(Work, Warm),
    call(Work, Result),
    !,
    say(Result).

rounds(Work, Count) :- between(1, Count, _), round(Work), fail.
rounds(_, _).

round(Work) :- call(Work, _), !.

say(Line) :- write(Line), nl, flush_output.
