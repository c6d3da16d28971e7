/** The graph of a sample's nearest neighbours: its distances, and the shape that it shows. */
package io.divcover.graph;
