/** Principal components, and clouds that are projected on them. */
package io.divcover.projection;
