/**
 * Evaluates a {@link dev.extenso.datalog.DatalogProgram} semi-naively, on integers in arrays.
 *
 * <p>A {@link dev.extenso.joins.Fixpoint} runs one {@code Pass} of a rule after another. A pass
 * cuts its first relation into chunks, which {@code Join}s work through side by side for a counted
 * amount of work. Their rows are then made distinct, shard by shard, and appended in a fixed order.
 * Nothing that decides an order depends on threads or on time.
 */
@NullMarked
package dev.extenso.joins;

import org.jspecify.annotations.NullMarked;
