/**
 * Runs checked programs. {@link dev.extenso.engine.Engine} is the way in, and {@code BackEnd} lists
 * the phases between a typed clause and running code.
 *
 * <p>It may use every package but {@code answer} and {@code api}.
 */
package dev.extenso.engine;
