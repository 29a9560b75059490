/** Libraries that are opened only when they are needed. Uses nothing else of the project. */
package dev.extenso.extras;
