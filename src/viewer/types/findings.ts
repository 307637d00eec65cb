/** Something real that the user can act on, for the Overview and for reports. */
export interface Finding {
  /** A few words: "Double write". */
  title: string;
  /** One sentence about this log. */
  text: string;
  /** Where it leads: a node, or a view with its parameters, or a command of the page. */
  id?: string;
  view?: string;
  params?: Record<string, string>;
  command?: string;
}
