/** Whether keys and the clipboard belong to a text field just now. */
export const isTyping = (): boolean =>
  document.activeElement?.matches("textarea, input:not([type=range], [type=checkbox], [type=radio])") ??
  false;
