/** Choosing points that all the others lie near, and bounding that distance. Internal. */
package io.divcover.landmarks;
