/**
 * The report's plots, as SVG elements that are also valid files. XChart and JFreeChart lay out their text with Java2D,
 * which throws on a server without fonts and elsewhere makes the output depend on the fonts installed. Here the layout is
 * fixed, and the text is left to the viewer.
 */
@NullMarked
package io.github.nnpt.cli.plot;

import org.jspecify.annotations.NullMarked;
