/** Optimal transport in the upper half-plane, whose edge takes or gives any mass. Internal. */
package io.divcover.persistence.transport;
