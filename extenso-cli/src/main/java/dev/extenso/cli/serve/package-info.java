/**
 * The playground's web server. It uses only the public APIs and the editors' analysis, and is
 * packaged with its page in a jar of its own among the extras. Start at {@link
 * dev.extenso.cli.serve.Playground}.
 */
package dev.extenso.cli.serve;
