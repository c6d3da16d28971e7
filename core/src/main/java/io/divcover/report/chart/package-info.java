/** What each figure of a page shows, as JSON for the page's script, which draws it. Internal. */
package io.divcover.report.chart;
