/** The predicates of {@code library(clpfd)}. The solver behind them is in {@code fd}. */
package dev.extenso.builtins.integers;
