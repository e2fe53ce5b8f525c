const browser = 'Blob Option ResizeObserver URL URLSearchParams XMLSerializer document echarts history location window';
const rules = 'eqeqeq no-const-assign no-dupe-keys no-redeclare no-undef no-unreachable no-unused-vars no-var prefer-const';

module.exports = [
  {
    languageOptions: {
      sourceType: 'script',
      globals: Object.fromEntries(browser.split(' ').map((name) => [name, 'readonly'])),
    },
    rules: {
      ...Object.fromEntries(rules.split(' ').map((rule) => [rule, 'error'])),
      'max-len': ['error', 120],
    },
  },
];
