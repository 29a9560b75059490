% outcome(+Text, +File, -Outcome): what a goal writes, then "no" if it fails or the error that it
% raises, as a quoted string. In the goal, F is the name of a scratch file.
outcome(Text, File, Outcome) :-
    term_string(Goal, Text, [variable_names(Names)]),
    ignore(memberchk('F' = File, Names)),
    with_output_to(string(Written), attempt(Goal)),
    format(string(Outcome), "~q", [Written]).

attempt(Goal) :-
    catch((Goal -> true ; write(no)), error(Error, _), show_error(Error)).

show_error(permission_error(Action, Kind, _)) :- !, print(permission_error(Action, Kind)).
show_error(existence_error(stream, _)) :- !, print(existence_error(stream)).
show_error(Error) :- numbervars(Error, 0, _), print(Error).

% holding(+File, +Text, +Options, -Stream): Stream reads a file with this text.
holding(File, Text, Options, Stream) :-
    open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out),
    open(File, read, Stream, Options).

bytes(File, Bytes) :-
    open(File, write, Out, [type(binary)]), maplist(put_byte(Out), Bytes), close(Out).

show(Term) :- \+ \+ (numbervars(Term, 0, _), print(Term)).

portray(secret(_)) :- write('<hidden>').

sample(Name, [Name | _Rest]) :- atom(Name), ( Name == a -> true ; fail ).
sample(b, "text").
