/**
 * Recognises stratified Datalog in a goal, and rewrites it to be evaluated a set at a time. {@link
 * dev.extenso.datalog.DatalogProgram} lists the phases. Nothing here knows how rows are stored.
 */
@NullMarked
package dev.extenso.datalog;

import org.jspecify.annotations.NullMarked;
