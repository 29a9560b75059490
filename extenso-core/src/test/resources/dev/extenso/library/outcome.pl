% The outcome of a goal as text: for up to 12 answers, the values of the variables whose names do
% not start with an underscore, then +Output if it printed any; or the error without its context.
outcome(Source, Text) :-
    term_string(Goal, Source, [variable_names(Names)]),
    convlist([Name=Value, Value]>>(\+ sub_atom(Name, 0, 1, _, '_')), Names, Shown),
    catch(answers(Goal, Shown, Result), Ball, caught(Ball, Result)),
    numbervars(Result, 0, _),
    format(string(Text), "~q", [Result]).

answers(Goal, Shown, Result) :-
    with_output_to(string(Output), findall(Shown, limit(12, Goal), Answers)),
    ( Output == "" -> Result = Answers ; Result = Answers+Output ).

caught(error(Formal, _), error(Formal)) :- !.
caught(Ball, thrown(Ball)).
