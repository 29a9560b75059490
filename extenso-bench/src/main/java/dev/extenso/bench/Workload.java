package dev.extenso.bench;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A program under {@code programs/} whose {@code work/1} is run for many rounds.
 *
 * @param rounds as many as take SWI-Prolog about five seconds
 * @param variants other entry points that compute the same result in another style
 */
record Workload(
    String name, String group, int rounds, Set<Contender> contenders, List<String> variants)
    implements Benchmark {
  static final String FIRST_ORDER = "first-order";
  static final String HIGHER_ORDER = "higher-order";
  static final String TABLING = "tabling";

  static final String CLPFD = "clpfd";
  static final String WORK = "work";
  static final String BY_HAND = "by_hand";
  static final String BY_LAMBDA = "by_lambda";
  static final String AT_RUN_TIME = "at_run_time";

  static final List<Workload> ALL =
      List.of(
          firstOrder("nrev", 7000),
          firstOrder("tak", 900),
          firstOrder("queens", 500),
          firstOrder("quicksort", 1500),
          firstOrder("trees", 850),
          firstOrder("derive", 2300),
          firstOrder("rewrite", 6200),
          // Projog does not translate these grammar rules as the other systems do.
          new Workload("parser", FIRST_ORDER, 54000, upTo(Contender.GPLC), List.of()),
          firstOrder("interpreter", 5400),
          firstOrder("cryptarithm", 130),
          firstOrder("riddle", 1600),
          firstOrder("joins", 9000),
          firstOrder("arithmetic", 900),
          beyondIso("bigint", FIRST_ORDER, 12700),
          firstOrder("database", 3600),
          higherOrder("pipeline", 11500, BY_HAND, BY_LAMBDA, AT_RUN_TIME),
          higherOrder("comparator", 2500, BY_HAND, BY_LAMBDA, AT_RUN_TIME),
          higherOrder("combinators", 3000, BY_HAND, BY_LAMBDA, AT_RUN_TIME),
          higherOrder("dispatch", 4800, BY_HAND),
          beyondIso("reachable", TABLING, 95),
          beyondIso("alignment", TABLING, 100),
          beyondIso("routes", TABLING, 150),
          beyondIso("fd_queens", CLPFD, 55),
          beyondIso("fd_sudoku", CLPFD, 17),
          beyondIso("fd_money", CLPFD, 14000),
          beyondIso("fd_jobshop", CLPFD, 33));

  private static Workload firstOrder(String name, int rounds) {
    return new Workload(name, FIRST_ORDER, rounds, upTo(Contender.PROJOG), List.of());
  }

  private static Workload higherOrder(String name, int rounds, String... variants) {
    return new Workload(name, HIGHER_ORDER, rounds, upTo(Contender.ELPI), List.of(variants));
  }

  /** Of the peers, only SWI-Prolog has unbounded integers, tabling and library(clpfd). */
  private static Workload beyondIso(String name, String group, int rounds) {
    return new Workload(name, group, rounds, upTo(Contender.SWIPL), List.of());
  }

  private static Set<Contender> upTo(Contender last) {
    return EnumSet.range(Contender.EXTENSO, last);
  }
}
