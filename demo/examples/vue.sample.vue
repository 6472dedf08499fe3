<script setup>
import { computed, ref } from "vue"

const friends = ref(3)
const bill = ref(54)
const tip = ref(10)

const share = computed(() => (bill.value * (1 + tip.value / 100)) / friends.value)

function money(amount) {
  return `€${amount.toFixed(2)}`
}
</script>

<template>
  <form class="split" @submit.prevent>
    <label>Bill <input v-model.number="bill" type="number" /></label>
    <label>Friends <input v-model.number="friends" type="number" min="1" /></label>
    <fieldset>
      <legend>Tip</legend>
      <button v-for="percent in [0, 10, 15]" :key="percent" :class="{ chosen: percent === tip }" @click="tip = percent">
        {{ percent }}%
      </button>
    </fieldset>
    <p v-if="friends > 0">Each pays {{ money(share) }}</p>
  </form>
</template>

<style scoped>
.split {
  display: grid;
  gap: 0.75rem;
}

.chosen {
  font-weight: bold;
}
</style>
