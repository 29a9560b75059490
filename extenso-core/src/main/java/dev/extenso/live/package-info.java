/**
 * Facts that the host changes while queries run. A {@link dev.extenso.live.LiveStore} publishes one
 * immutable state after another, each sharing most of the last one's {@link
 * dev.extenso.live.RowTree}s, and a query reads the state that {@link dev.extenso.live.PinnedFacts}
 * took when it started. So readers take no lock, and a state is freed with its last reader.
 */
package dev.extenso.live;
