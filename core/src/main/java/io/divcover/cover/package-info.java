/** The divisive cover: Algorithm 1, and the two methods of division. Internal. */
package io.divcover.cover;
