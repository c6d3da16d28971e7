/** What one tile or one join does: it triangulates, reduces, and passes up what is not final. */
package io.divcover.tiles.node;
