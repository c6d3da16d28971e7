/** The work that a worker does on one partition, and the messages that it sends on. Internal. */
package io.divcover.connect.stage;
