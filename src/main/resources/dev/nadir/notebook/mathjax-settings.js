/* Mathematics is drawn by MathJax, (c) The MathJax Consortium, under the Apache License 2.0. */
window.MathJax = {
  tex: {inlineMath: [['$', '$'], ['\\(', '\\)']], packages: {'[-]': ['autoload', 'require', 'html']}},
  options: {enableMenu: false, ignoreHtmlClass: 'mathjax_ignore|tex2jax_ignore', processHtmlClass: 'mathjax_process'},
  svg: {fontCache: 'global'}
};
