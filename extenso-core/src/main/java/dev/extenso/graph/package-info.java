/** Algorithms on graphs of numbered nodes. It uses no other package. */
package dev.extenso.graph;
