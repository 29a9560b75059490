/**
 * Constraints over the integers, for {@code library(clpfd)}. A goal becomes a {@link
 * dev.extenso.fd.Statement}: some propagators over {@link dev.extenso.fd.IntVar}s, which {@link
 * dev.extenso.fd.Propagation} runs until none narrows a domain. Start at {@link
 * dev.extenso.fd.Vocabulary}.
 *
 * <p>The order of solutions under {@code ff} depends on the sizes of domains. So the common
 * propagators prune exactly as much as SWI-Prolog's, even where more would be easy.
 *
 * <p>It may use {@code constraint}, {@code machine}, {@code arith} and {@code graph}.
 */
package dev.extenso.fd;
