/** A finished run, as the packages below write and show it. None of them knows Spark. Internal. */
package io.divcover.output;
