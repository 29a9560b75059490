% rota.hopl for clingo.

K { works(N, S) : free(N, S) } K :- demand(S, K).
:- most(N, M), #count { S : works(N, S) } > M.
:- too_close(A, B), works(N, A), works(N, B).
#show works/2.
