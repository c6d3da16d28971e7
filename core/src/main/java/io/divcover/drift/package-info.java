/** Whether the shape of some rows differs from that of earlier ones by more than chance. */
package io.divcover.drift;
