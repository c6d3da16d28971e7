/** A monitor: the shape of each period, compared with that of the periods before it. */
package io.divcover.monitor;
