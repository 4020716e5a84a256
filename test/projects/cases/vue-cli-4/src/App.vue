<template>
  <main>
    <p id="message">{{ message }}</p>
    <p id="report">{{ text }}</p>
  </main>
</template>

<script>
import { message } from "./message";
import { report } from "./report";

export default {
  data: () => ({ text: "" }),
  computed: { message: () => message },
  mounted() {
    report().then((text) => (this.text = text));
  },
};
</script>

<style scoped>
main {
  margin: 1em;
}
</style>
