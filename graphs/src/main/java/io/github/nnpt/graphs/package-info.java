/**
 * The diagram algebra of Kaspschak and Meißner (arXiv:2009.03192, section 3) at any order, and its values on a network.
 * {@link io.github.nnpt.graphs.Diagrams} expands a network; the other types are the paper's objects.
 *
 * <p>Layers, neurons, inputs and vertices count from 0 here and from 1 in the paper. Equations go by their numbers in
 * the PDF. Nothing in this module uses jet arithmetic, so its agreement with the jets is evidence for both.
 */
@NullMarked
package io.github.nnpt.graphs;

import org.jspecify.annotations.NullMarked;
