/** The files that the tests of input and output start with. */
export const files = {
  "abc": "a\nb\nc\n",
  "xy": "x\ny",
  "empty": "",
  "paragraphs": "\n\none\ntwo\n\n\n\nthree\n",
  "dos": "a\r\nb\nc\r\n",
  "greek": "αβ\n😀é\n",
  "tree/Top.txt": "top\n",
  "tree/.hidden": "",
  "tree/inner/deep.c": "deep\n",
};
